<?xml version="1.0" encoding="UTF-8"?>
<!-- The built-in settings, which LogSetup makes in code to start sooner. To use a changed copy:
     JAVA_OPTS=-Dlogback.configurationFile=FILE -->
<configuration>
  <!-- For run.log, which gets everything below, with stack traces. -->
  <property scope="context" name="FILE_PATTERN" value="%d{yyyy-MM-dd'T'HH:mm:ss.SSSX, UTC} %-5level %logger %msg%n"/>

  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>INFO</level>
    </filter>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%replace(%-10level){'INFO +', ''}%msg%n%nopex</pattern>
    </encoder>
  </appender>

  <!-- The terminal gets the run's own log alone, and nothing of Akka's. -->
  <logger name="admm.run">
    <appender-ref ref="console"/>
  </logger>
  <logger name="admm" level="DEBUG"/>
  <root level="INFO"/>
</configuration>
