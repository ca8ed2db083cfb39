<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>admm</groupId>
    <artifactId>admm-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>admm-protocol</artifactId>
  <description>What the roles say to each other, the events of a run, and the codec of checkpoints</description>

  <dependencies>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-programs</artifactId>
    </dependency>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-models</artifactId>
    </dependency>
  </dependencies>
</project>
