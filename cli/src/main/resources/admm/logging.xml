<?xml version="1.0" encoding="UTF-8"?>
<included>
  <contextListener class="admm.internal.cli.LogSetup$Included"/>
</included>
