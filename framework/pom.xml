<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.beambench</groupId>
    <artifactId>beambench-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>beambench-framework</artifactId>
  <description>Experiment specs, planning, running, statistics and the run store.</description>

  <dependencies>
    <dependency>
      <groupId>org.beambench</groupId>
      <artifactId>beambench-algorithms</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.5</version>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <version>3.54.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.15.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>${statistics.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlflow</groupId>
      <artifactId>mlflow-client</artifactId>
      <version>2.17.2</version>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>${jhdf.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
        <includes><include>**/*.properties</include></includes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <excludes><exclude>**/*.properties</exclude><exclude>**/__pycache__/**</exclude></excludes>
      </resource>
      <resource>
        <!-- A script can import the package with nothing installed. Language lists the files that a worker gets. -->
        <directory>../python/src</directory>
        <targetPath>org/beambench/engine/script</targetPath>
        <includes><include>beambench/*.py</include></includes>
      </resource>
      <resource>
        <!-- Runs are fingerprinted by the sources that they depend on. -->
        <directory>src/main/java</directory>
        <targetPath>META-INF/beambench/sources</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>build-info</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="root" location="${project.basedir}/.."/>
                <exec executable="git" dir="${root}" outputproperty="commit" errorproperty="commit.error"
                      failifexecutionfails="false">
                  <arg line="--git-dir=.git rev-parse --verify --quiet HEAD"/>
                </exec>
                <exec executable="git" dir="${root}" outputproperty="changes" errorproperty="changes.error"
                      failifexecutionfails="false">
                  <arg line="--git-dir=.git status --porcelain -- pom.xml algorithms framework reports experiments spark"/>
                </exec>
                <property name="commit" value=""/>
                <property name="changes" value=""/>
                <condition property="dirty" value="false" else="true">
                  <equals arg1="${changes}" arg2=""/>
                </condition>
                <echo file="${project.build.outputDirectory}/org/beambench/record/run/build.properties"
                      message="version=${project.version}&#10;commit=${commit}&#10;dirty=${dirty}&#10;"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
