<?xml version="1.0" encoding="UTF-8"?>
<!-- target/lifefit-VERSION.tar.gz: unpacked anywhere, it needs only a Java runtime. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>lifefit</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>conf/**</include>
        <include>data/**</include>
        <include>docs/**</include>
        <include>jobs/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>lifefit.jar</include>
        <include>spark/jars/*.jar</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
