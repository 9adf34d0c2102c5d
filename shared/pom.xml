<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.codeloop</groupId>
    <artifactId>codeloop-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>shared</artifactId>
  <packaging>pom</packaging>
  <description>The core. Each module uses only those that are listed before it.</description>

  <modules>
    <module>base</module>
    <module>evidence</module>
    <module>syntax</module>
    <module>engine</module>
    <module>stacks</module>
    <module>integrity</module>
    <module>ui</module>
    <module>hosts</module>
    <module>operations</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
