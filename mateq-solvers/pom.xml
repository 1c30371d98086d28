<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mateq</groupId>
    <artifactId>mateq</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mateq-solvers</artifactId>
  <description>The equations and their solvers</description>

  <dependencies>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-linalg</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-models</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
