<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>admm</groupId>
    <artifactId>admm-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>admm-bench-probes</artifactId>
  <description>Times admm in a warm JVM, and bare Akka doing the same work</description>

  <dependencies>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
