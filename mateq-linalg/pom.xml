<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mateq</groupId>
    <artifactId>mateq</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mateq-linalg</artifactId>
  <description>Dense and sparse matrices on OpenBLAS</description>

  <dependencies>
    <!-- Only the shared libraries of this jar are used. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>0.3.31-1.5.13</version>
      <classifier>${openblas.platform}</classifier>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
