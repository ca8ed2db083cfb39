<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>admm</groupId>
    <artifactId>admm-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>admm-example-robots</artifactId>
  <description>An example plugin: robots agree on a meeting point that each can reach</description>

  <dependencies>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-engine</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>robots</finalName>
  </build>
</project>
