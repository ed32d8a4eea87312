# Build from the checkout's root: docker build -f docker/Dockerfile --target beambench .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
# The copy includes .git, so that runs record their commit.
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dmaven.test.skip=true -Djar.only package

FROM python:3.12-slim AS mlflow
RUN pip install --no-cache-dir mlflow==3.18.0 \
    && useradd --uid 1000 --create-home mlflow \
    && install -d -o mlflow /data
USER 1000
WORKDIR /data

FROM eclipse-temurin:17-jre AS beambench
COPY --from=build /source/experiments/target/beambench.jar /opt/beambench/lib/beambench.jar
COPY beambench /opt/beambench/beambench
RUN install -d -o 1000 -g 1000 /work
USER 1000:1000
WORKDIR /work
ENTRYPOINT ["sh", "-c", "BEAMBENCH_OPTS=\"-XX:MaxRAMPercentage=60 $BEAMBENCH_OPTS\" exec sh /opt/beambench/beambench \"$@\"", "beambench"]
CMD ["--help"]
