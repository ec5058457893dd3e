<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.markword</groupId>
    <artifactId>markword-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>markword-contracts</artifactId>
  <description>The jcstress tests for anyone's lock, and the harness that they share with the engine's suite.</description>

  <dependencies>
    <dependency>
      <groupId>dev.markword</groupId>
      <artifactId>markword-runner</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The report shows each actor's source. -->
      <resource>
        <directory>src/main/java</directory>
        <targetPath>META-INF/markword/sources</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- JDK 23 and later run only the processors that are named. -->
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jcstress</groupId>
              <artifactId>jcstress-core</artifactId>
              <version>${jcstress.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
