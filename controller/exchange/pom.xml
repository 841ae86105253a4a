<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox-controller</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-exchange</artifactId>
  <description>An examination as FHIR, HL7 v2 or GDT files</description>

  <properties>
    <hapi.fhir.version>9.0.0</hapi.fhir.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-virtual</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ca.uhn.hapi.fhir</groupId>
      <artifactId>hapi-fhir-structures-r4</artifactId>
      <version>${hapi.fhir.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ca.uhn.hapi.fhir</groupId>
      <artifactId>hapi-fhir-validation</artifactId>
      <version>${hapi.fhir.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ca.uhn.hapi.fhir</groupId>
      <artifactId>hapi-fhir-validation-resources-r4</artifactId>
      <version>${hapi.fhir.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ca.uhn.hapi.fhir</groupId>
      <artifactId>hapi-fhir-caching-caffeine</artifactId>
      <version>${hapi.fhir.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ca.uhn.hapi</groupId>
      <artifactId>hapi-structures-v251</artifactId>
      <version>2.6.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- HAPI needs its own XML parser, and Java would hand it that of the workbook reader. -->
          <classpathDependencyExcludes>
            <exclude>com.fasterxml:aalto-xml</exclude>
          </classpathDependencyExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
