<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox-controller</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-recording</artifactId>
  <description>Files of signals: BDF+, EDF, delimited text and workbooks</description>

  <dependencies>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-dsp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-files</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
    </dependency>
  </dependencies>
</project>
