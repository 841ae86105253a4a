<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox-controller</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-report</artifactId>
  <description>The printed report and the calibration certificate</description>

  <dependencies>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-host</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.openhtmltopdf</groupId>
      <artifactId>openhtmltopdf-pdfbox</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.librepdf</groupId>
      <artifactId>openpdf-fonts-extra</artifactId>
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
