<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bodybox</groupId>
    <artifactId>bodybox-controller</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bodybox-service</artifactId>
  <description>The commands: parse, call, print</description>

  <properties>
    <!-- Many of these tests wait on a line, so two run side by side. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-board</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-virtual</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-host</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-exchange</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-console</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bodybox</groupId>
      <artifactId>bodybox-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>bodybox</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.bodybox.service.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
