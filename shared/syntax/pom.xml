<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.codeloop</groupId>
    <artifactId>shared</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>shared-syntax</artifactId>
  <description>One model of source code: declarations, tests, assertions, statements and edits.</description>

  <dependencies>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-base</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
