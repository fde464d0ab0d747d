<?xml version="1.0" encoding="UTF-8"?>
<!-- Fails if the jar -Dtoday breaks a program that was written against the jar -Dreleased. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>soomp</groupId>
  <artifactId>compatibility</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <directory>${reports}</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion><file><path>${released}</path></file></oldVersion>
          <newVersion><file><path>${today}</path></file></newVersion>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <includes><include>soomp</include></includes>
            <excludes>
              <exclude>*.internal</exclude>
              <!-- Public only as a member of an interface, which itself is not: no program can name it. -->
              <exclude>soomp.plot.Layer$Canvas</exclude>
            </excludes>
            <!-- Only our own classes are loaded, not those of other libraries. -->
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
