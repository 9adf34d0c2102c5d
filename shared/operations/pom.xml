<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.codeloop</groupId>
    <artifactId>shared</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>shared-operations</artifactId>
  <description>One package for each feature: its request, its work, its result and its text view.</description>

  <dependencies>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-stacks</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-integrity</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-ui</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-hosts</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
