<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-kitgui">
    <comment>kitgui project</comment>
    <icon name="kitgui"/>
    <glob pattern="*.kitgui"/>
  </mime-type>
</mime-info>
