<?xml version="1.0" encoding="UTF-8"?>
<!-- To change the log, edit a copy of this file and set JAVA_OPTS=-Dlogback.configurationFile=FILE -->
<configuration>
  <!-- The built-in settings. To replace them, leave this out, and give the logger admm.run an appender that is named
       console and writes to System.err. -->
  <include resource="admm/logging.xml"/>

  <!-- What follows overrides them. These examples keep only warnings of Akka and of the run, and change the lines
       of run.log:
  <logger name="akka" level="WARN"/>
  <logger name="admm.run" level="WARN"/>
  <property scope="context" name="FILE_PATTERN" value="%d %level %msg%n"/>
  -->
</configuration>
