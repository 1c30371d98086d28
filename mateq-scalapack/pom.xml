<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mateq</groupId>
    <artifactId>mateq</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mateq-scalapack</artifactId>
  <description>Bethe-Salpeter problems on the ranks of an MPI job</description>

  <dependencies>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/backend</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
