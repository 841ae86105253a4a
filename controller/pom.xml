<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-controller</artifactId>
  <description>What runs on the board and on the host</description>
  <packaging>pom</packaging>

  <modules>
    <module>files</module>
    <module>recording</module>
    <module>firmware</module>
    <module>simulator</module>
    <module>reference</module>
    <module>protocol</module>
    <module>testkit</module>
    <module>virtual</module>
    <module>board</module>
    <module>host</module>
    <module>report</module>
    <module>exchange</module>
    <module>console</module>
    <module>service</module>
  </modules>
</project>
