<?xml version="1.0" encoding="UTF-8"?>
<!-- Describes the library to its users. It is built, and the versions are filled in, by Apse's own pom.xml. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>apse</groupId>
  <artifactId>apse-engine</artifactId>
  <version>${project.version}</version>
  <name>Apse engine</name>
  <description>Real-time convolution with no added latency</description>
  <licenses>
    <license>
      <name>GPL-3.0-only</name>
    </license>
  </licenses>

  <dependencies>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>${jtransforms.version}</version>
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Only for apse.engine.tarsos. -->
      <groupId>com.github.st-h</groupId>
      <artifactId>TarsosDSP</artifactId>
      <version>${tarsos.version}</version>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
