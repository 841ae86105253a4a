<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox-controller</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-simulator</artifactId>
  <description>The virtual cabin: a physical model of the subject, the cabin, its sensors and the service tools</description>
</project>
