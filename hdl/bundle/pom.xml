<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.scanwire</groupId>
    <artifactId>scanwire</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>scanwire-hdl</artifactId>
  <description>Brings in the RTL form, the chip and synthesis. It has no code of its own</description>

  <dependencies>
    <dependency>
      <groupId>dev.scanwire</groupId>
      <artifactId>scanwire-hdl-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.scanwire</groupId>
      <artifactId>scanwire-synth</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
