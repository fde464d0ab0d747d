<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>soomp</groupId>
    <artifactId>soomp-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>soomp-earlier</artifactId>
  <packaging>pom</packaging>
  <description>Installs the library and the extension under the versions in releases.txt too</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>soomp</groupId>
      <artifactId>soomp-kernel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>soomp</groupId>
      <artifactId>soomp-course</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>install</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>soomp.course.MavenRepository</mainClass>
              <arguments>
                <argument>${settings.localRepository}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
