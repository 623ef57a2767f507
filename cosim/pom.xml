<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.scanwire</groupId>
    <artifactId>scanwire</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>scanwire-cosim</artifactId>
  <description>Compiled models and the co-simulation of tester and chip</description>

  <properties>
    <testkit.module>atpg</testkit.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.scanwire</groupId>
      <artifactId>scanwire-hdl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.scanwire</groupId>
      <artifactId>scanwire-atpg</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.21.4</version>
    </dependency>
  </dependencies>
</project>
