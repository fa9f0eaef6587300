<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that runs with only a JDK: the launcher, the jar, Spark's jars, the examples and the manual. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>tar.gz</format></formats>
  <files>
    <file><source>${lagwise.root}/lagwise</source><fileMode>0755</fileMode></file>
    <file><source>${project.build.directory}/lagwise.jar</source><fileMode>0644</fileMode></file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${lagwise.root}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>jobs/**</include>
        <include>notebooks-data/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>compile</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <!-- A quarter of the size, for the state of streams, which lagwise does not use. -->
      <excludes><exclude>org.rocksdb:*</exclude></excludes>
    </dependencySet>
  </dependencySets>
</assembly>
