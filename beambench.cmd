@echo off
rem Runs beambench on Windows. In a checkout, it first builds the jar if there is none; after a change, run "mvn package".
rem JAVA_HOME picks the JDK, and BEAMBENCH_OPTS adds JVM options, such as -Xmx2g.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -fullversion >nul 2>&1
if errorlevel 1 goto nojava

set "JAR=%~dp0lib\beambench.jar"
if exist "%JAR%" goto run
set "JAR=%~dp0experiments\target\beambench.jar"
if exist "%JAR%" goto run
echo Building beambench. The first build also downloads its libraries. 1>&2
call mvn --batch-mode --quiet --file "%~dp0pom.xml" -Dmaven.test.skip=true -Djar.only package 1>&2
if errorlevel 1 goto nobuild

:run
rem The options are those of the shell launcher, which gives their reasons.
set "TUNING=-XX:+IgnoreUnrecognizedVMOptions -XX:+PerfDisableSharedMem -XX:PerMethodTrapLimit=10000"
set "GIVEN=- %BEAMBENCH_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% "
if "%GIVEN:GC =%"=="%GIVEN%" set "TUNING=%TUNING% -XX:+UseSerialGC"
set "COMPILER=-XX:TieredStopAtLevel=1"
for %%V in (reproduce run audit design channels serve) do if "%~1"=="%%V" set "COMPILER="
"%JAVA%" %TUNING% %COMPILER% %BEAMBENCH_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

:nojava
echo beambench: cannot find Java. Install a JDK, version 17 or newer, and put it on the PATH or in JAVA_HOME. 1>&2
exit /b 2

:nobuild
echo beambench: the jar must be built first, which needs a JDK and Maven 3.6.3 or newer on the PATH. 1>&2
exit /b 1
