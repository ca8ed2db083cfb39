<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>admm</groupId>
    <artifactId>admm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>admm-hub</artifactId>
  <description>A standing hub with its queue, sites with their policy and audit, and the analyst's client</description>

  <dependencies>
    <dependency>
      <groupId>admm</groupId>
      <artifactId>admm-monitor</artifactId>
    </dependency>
  </dependencies>
</project>
