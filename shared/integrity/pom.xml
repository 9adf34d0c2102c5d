<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.codeloop</groupId>
    <artifactId>shared</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>shared-integrity</artifactId>
  <description>Finds out whether a change hides a failure.</description>

  <dependencies>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-stacks</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
