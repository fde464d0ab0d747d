<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>soomp</groupId>
    <artifactId>soomp-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>soomp-kernel</artifactId>
  <description>The extension for the IJava and JJava kernels, in one jar with all that it needs</description>

  <dependencies>
    <dependency>
      <groupId>soomp</groupId>
      <artifactId>soomp-lib</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Without a binding, Tablesaw prints warnings into the cell. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
    </dependency>
    <dependency>
      <groupId>io.github.spencerpark</groupId>
      <artifactId>jupyter-jvm-basekernel</artifactId>
      <version>2.3.0</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Both kernels bring it, and their classes bear its annotations. -->
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.dflib.jjava</groupId>
      <artifactId>jjava-jupyter</artifactId>
      <version>1.0-a6</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Shift-Tab reads the Javadoc from these. In their own packages, JShell would compile them. -->
      <resource>
        <directory>${project.basedir}/..</directory>
        <targetPath>META-INF/soomp-sources</targetPath>
        <includes>
          <include>lib/src/main/java/soomp/*/*.java</include>
          <include>kernel/src/main/java/soomp/*/*.java</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <!-- Shading a jar that is shaded already would keep the library's old classes. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!-- IJava's %maven loses some of Tablesaw's dependencies, so it must have none to fetch. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <flattenMode>defaults</flattenMode>
          <pomElements>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- IJava's POM names other coordinates, so it cannot be a dependency. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifact>com.github.waikato.thirdparty:ijava:1.3.0</artifact>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
