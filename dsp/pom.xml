<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-dsp</artifactId>
  <description>Signals to numbers: no I/O and no clock</description>
</project>
