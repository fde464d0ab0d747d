<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>soomp</groupId>
  <artifactId>soomp-parent</artifactId>
  <version>${revision}</version>
  <packaging>pom</packaging>
  <name>soomp</name>
  <description>Sparse approximation: a library, a Jupyter extension and a course</description>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>

  <modules>
    <module>lib</module>
    <module>kernel</module>
    <module>course</module>
    <module>cli</module>
    <module>bench</module>
    <module>earlier</module>
  </modules>

  <properties>
    <!-- The version of everything. docs/developing.md tells how to change it. -->
    <revision>0.2.0</revision>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <notices>${project.build.outputDirectory}/META-INF/licenses</notices>
    <test.heap>1g</test.heap>
    <errorprone.flags>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/generated-sources/.*</errorprone.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.4</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.4.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <!-- These three make a jar with all its libraries, and with the licences of them all. -->
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>license-maven-plugin</artifactId>
          <version>2.7.1</version>
          <executions>
            <execution>
              <phase>prepare-package</phase>
              <goals>
                <goal>add-third-party</goal>
              </goals>
              <configuration>
                <outputDirectory>${notices}</outputDirectory>
                <excludedScopes>test,provided</excludedScopes>
                <failOnMissing>true</failOnMissing>
                <force>true</force>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.8.1</version>
          <executions>
            <execution>
              <id>notices</id>
              <phase>prepare-package</phase>
              <goals>
                <goal>unpack-dependencies</goal>
              </goals>
              <configuration>
                <includeScope>runtime</includeScope>
                <excludeGroupIds>soomp</excludeGroupIds>
                <includes>**/LICENSE*,**/NOTICE*</includes>
                <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
                <outputDirectory>${notices}</outputDirectory>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <createDependencyReducedPom>false</createDependencyReducedPom>
            <filters>
              <!-- These two have 38 MB, and Tablesaw can reach little of them. test_jars.py checks that. -->
              <filter>
                <artifact>com.ibm.icu:icu4j</artifact>
                <includes>
                  <include>com/ibm/icu/text/Charset*</include>
                </includes>
              </filter>
              <filter>
                <artifact>it.unimi.dsi:fastutil</artifact>
                <excludes>
                  <exclude>**/*Linked*</exclude>
                  <exclude>**/*Custom*</exclude>
                  <exclude>**/*Queue*</exclude>
                  <exclude>**/*Heap*</exclude>
                  <exclude>**/*BigSet*</exclude>
                  <exclude>**/*BigList.class</exclude>
                  <exclude>**/*BigList$*</exclude>
                  <exclude>**/*AVLTreeSet*</exclude>
                  <exclude>**/*Char*List*</exclude>
                  <exclude>**/*Char*Set*</exclude>
                  <exclude>**/*Reference*List*</exclude>
                  <exclude>**/*Reference*Set*</exclude>
                  <exclude>**/*Object2Object*Map*</exclude>
                  <exclude>**/*BigArrayBig*</exclude>
                  <exclude>**/*BigLists*</exclude>
                  <exclude>**/*ArrayMap*</exclude>
                  <exclude>**/*RBTreeMap*</exclude>
                  <exclude>**/*2Boolean*</exclude>
                  <exclude>**/*2Char*Map*</exclude>
                  <exclude>**/*2Double*Map*</exclude>
                  <exclude>**/*2Float*Map*</exclude>
                  <exclude>**/*2Long*Map*</exclude>
                  <exclude>**/*Reference*Map*</exclude>
                  <exclude>**/*Char2*Map*</exclude>
                  <exclude>**/*2ByteAVL*</exclude>
                  <exclude>**/*2ShortAVL*</exclude>
                  <exclude>**/*2IntAVL*</exclude>
                  <exclude>**/*2ByteSorted*</exclude>
                  <exclude>**/*2ShortSorted*</exclude>
                  <exclude>**/*2IntSorted*</exclude>
                  <exclude>**/*MutablePair*</exclude>
                  <exclude>**/*BigListIterators*</exclude>
                  <exclude>**/*BigSpliterators*</exclude>
                  <exclude>**/*FrontCoded*</exclude>
                  <exclude>**/BinIO*</exclude>
                  <exclude>**/TextIO*</exclude>
                  <exclude>%regex[.*(Double|Float|Long)2(Byte|Short|Int)(OpenHashMap|Maps|Functions).*]</exclude>
                </excludes>
              </filter>
              <!-- We only read with it, and leave the user's own ImageIO as it is. -->
              <filter>
                <artifact>com.twelvemonkeys.*:*</artifact>
                <excludes>
                  <exclude>META-INF/services/**</exclude>
                  <exclude>**/*ImageWriter.class</exclude>
                  <exclude>**/*ImageWriter$*</exclude>
                  <exclude>**/*ImageWriterSpi*</exclude>
                  <exclude>**/stream/Buffered*</exclude>
                  <exclude>**/io/ole2/**</exclude>
                  <exclude>**/net/**</exclude>
                  <exclude>**/util/convert/**</exclude>
                  <exclude>**/util/service/**</exclude>
                </excludes>
              </filter>
              <filter>
                <artifact>*:*</artifact>
                <excludes>
                  <exclude>**/module-info.class</exclude>
                  <!-- Annotations for a checker, and the POMs, which no program reads. -->
                  <exclude>org/checkerframework/**</exclude>
                  <exclude>com/google/errorprone/**</exclude>
                  <exclude>com/google/j2objc/**</exclude>
                  <exclude>javax/annotation/**</exclude>
                  <exclude>META-INF/maven/**</exclude>
                  <!-- They would overwrite each other; each is in the folder of its library. -->
                  <exclude>LICENSE*</exclude>
                  <exclude>META-INF/LICENSE*</exclude>
                  <exclude>META-INF/NOTICE*</exclude>
                  <exclude>META-INF/*.SF</exclude>
                  <exclude>META-INF/*.DSA</exclude>
                  <exclude>META-INF/*.RSA</exclude>
                </excludes>
              </filter>
            </filters>
            <transformers>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                <resource>META-INF/LICENSE</resource>
                <file>${project.basedir}/../LICENSE</file>
              </transformer>
            </transformers>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <forkCount>2</forkCount>
            <argLine>-Xmx${test.heap} -XX:+UseSerialGC -Djava.awt.headless=true --add-modules jdk.incubator.vector</argLine>
          </configuration>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.5.0</version>
          <configuration>
            <java>
              <includes>
                <include>src/**/*.java</include>
              </includes>
              <googleJavaFormat>
                <version>1.28.0</version>
              </googleJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <!-- An installed POM must have the number in the place of the revision. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <configuration>
          <updatePomFile>true</updatePomFile>
          <flattenMode>resolveCiFriendliesOnly</flattenMode>
          <outputDirectory>${project.build.directory}</outputDirectory>
        </configuration>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Every warning is an error: javac's and Error Prone's everywhere, NullAway's in the source. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs>
                <arg>-Xlint:all,-processing</arg>
                <arg>-Xdoclint:all,-missing</arg>
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.12.10</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.flags} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=soomp</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.flags} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=soomp</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- All that is public has Javadoc. javac's own check would ask for every @param too. -->
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <dependencies>
              <dependency>
                <groupId>com.puppycrawl.tools</groupId>
                <artifactId>checkstyle</artifactId>
                <version>10.26.1</version>
              </dependency>
            </dependencies>
            <configuration>
              <excludeGeneratedSources>true</excludeGeneratedSources>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
              <checkstyleRules>
                <module name="Checker">
                  <!-- A member of an internal package is public only for its sister packages. -->
                  <module name="SuppressionSingleFilter">
                    <property name="files" value="[\\/]internal[\\/]"/>
                    <property name="checks" value="MissingJavadocMethod|JavadocVariable"/>
                  </module>
                  <module name="TreeWalker">
                    <module name="MissingJavadocType"/>
                    <module name="MissingJavadocMethod"/>
                    <module name="MissingJavadocPackage"/>
                    <module name="JavadocVariable">
                      <property name="accessModifiers" value="public"/>
                      <property name="tokens" value="VARIABLE_DEF"/>
                    </module>
                  </module>
                </module>
              </checkstyleRules>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
