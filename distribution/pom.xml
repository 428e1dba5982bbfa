<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fcsgateway</groupId>
    <artifactId>fcs-gateway-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>fcs-gateway-distribution</artifactId>
  <packaging>pom</packaging>
  <description>Gathers the gateway and its libraries into a folder that runs.</description>

  <properties>
    <!-- The launcher asks for "dir". -->
    <archive>tar.gz</archive>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fcsgateway</groupId>
      <artifactId>fcs-gateway-server</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fcsgateway</groupId>
      <artifactId>fcs-gateway-adapters</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <descriptors>
            <descriptor>assembly.xml</descriptor>
          </descriptors>
          <formats>
            <format>${archive}</format>
          </formats>
          <tarLongFileMode>posix</tarLongFileMode>
          <finalName>fcs-gateway-${project.version}</finalName>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
        </configuration>
        <executions>
          <execution>
            <id>saxon</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>saxon.xml</descriptor>
              </descriptors>
              <formats>
                <format>jar</format>
              </formats>
              <finalName>Saxon-HE-unsigned</finalName>
            </configuration>
          </execution>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
