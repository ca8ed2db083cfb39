<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>admm</groupId>
    <artifactId>admm-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>admm-coordinator</artifactId>
  <description>Plans, stops and checkpoints a run, and compares its rate with the prediction</description>

  <dependencies>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
