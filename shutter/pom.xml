<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-shutter</artifactId>
  <description>When to close and open the shutter, and the guard that bounds every closure</description>

  <dependencies>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-dsp</artifactId>
    </dependency>
  </dependencies>
</project>
