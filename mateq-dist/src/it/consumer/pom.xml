<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>
  <description>A user's project, on the module path, that knows mateq only by its jars</description>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <argLine>--enable-native-access=org.mateq.linalg --illegal-native-access=deny</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-solvers</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-io</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-models</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <failIfNoTests>true</failIfNoTests>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
