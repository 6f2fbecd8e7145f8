<?xml version="1.0"?>
<configuration>
  <property>
    <name>fs.file.impl</name>
    <value>dev.tenkan.cli.QuickLocalFileSystem</value>
  </property>
</configuration>
