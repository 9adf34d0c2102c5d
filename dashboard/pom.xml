<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.codeloop</groupId>
    <artifactId>codeloop-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dashboard</artifactId>
  <description>The local viewer of runs, and its HTTP API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>shared-evidence</artifactId>
    </dependency>
    <dependency>
      <groupId>io.javalin</groupId>
      <artifactId>javalin</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>evals</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.codeloop</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>gg.jte</groupId>
        <artifactId>jte-maven-plugin</artifactId>
        <configuration>
          <packageName>dev.codeloop.dashboard</packageName>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
