# Build it from the repository's root: docker build -f deploy/self-hosted/Dockerfile .
FROM maven:3.9-eclipse-temurin-21 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Dmaven.test.skip=true -pl backend -am package

FROM eclipse-temurin:21-jre
RUN useradd --system --uid 10001 codeloop && install -d -o codeloop -m 700 /data
COPY --from=build /source/backend/target/codeloop-server.jar /opt/codeloop-server.jar
USER 10001
# Inside a container loopback is out of reach. Which of the host's addresses gets the port is chosen where it is started.
ENV CODELOOP_SERVER_HOST=0.0.0.0 CODELOOP_DATA_DIR=/data
EXPOSE 8787
HEALTHCHECK --start-period=40s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8787 && printf 'GET /health HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && grep -q '\"ok\"' <&3"]
ENTRYPOINT ["java", "-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/codeloop-server.jar"]
