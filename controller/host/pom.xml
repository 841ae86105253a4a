<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox-controller</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-host</artifactId>
  <description>What every front end needs on the host: the link to a board, files, scores and comparisons</description>

  <dependencies>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-firmware</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-reference</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-virtual</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
