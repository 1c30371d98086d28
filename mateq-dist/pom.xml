<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mateq</groupId>
    <artifactId>mateq</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mateq-dist</artifactId>
  <description>The archive with its launcher and the MATLAB and Python wrappers, and tests of what is shipped</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- A Python with NumPy, SciPy and h5py. -->
    <mateq.python>python3</mateq.python>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mateq</groupId>
      <artifactId>mateq-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>mateq-${project.version}</finalName>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <descriptors>
                <descriptor>src/main/assembly/archive.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Builds a separate project against the jars, in a Maven repository of its own. -->
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
            <configuration>
              <skipInstallation>${skipTests}</skipInstallation>
              <skipInvocation>${skipTests}</skipInvocation>
              <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
              <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
              <streamLogsOnFailures>true</streamLogsOnFailures>
              <goals>
                <goal>test</goal>
              </goals>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The tests need the archive, so they run after it is made. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>verify</phase>
            <configuration>
              <systemPropertyVariables>
                <mateq.archive>${project.build.directory}/mateq-${project.version}-${openblas.platform}.tar.gz</mateq.archive>
                <mateq.version>${project.version}</mateq.version>
                <mateq.python>${mateq.python}</mateq.python>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
