<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>admm</groupId>
    <artifactId>admm-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>admm-agent-node</artifactId>
  <description>The agent: owns its cost and takes its prox step</description>

  <dependencies>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-transport</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-actor-testkit-typed_2.13</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
