<?xml version="1.0" encoding="UTF-8"?>
<!--
  The messages between a Bodybox board and its host; docs/protocol.md explains them.
  To stay compatible, only add: a new message, a field at the end of a block, or a text at the end of a message.
  Raise the version with each addition, and mark the addition with sinceVersion.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="org.bodybox.protocol.wire" id="16962" version="1"
                   byteOrder="littleEndian">
  <types>
    <composite name="messageHeader">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="templateId" primitiveType="uint16"/>
      <type name="schemaId" primitiveType="uint16"/>
      <type name="version" primitiveType="uint16"/>
    </composite>
    <composite name="groupSizeEncoding">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="numInGroup" primitiveType="uint16"/>
    </composite>
    <composite name="word">
      <type name="length" primitiveType="uint8"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="US-ASCII"/>
    </composite>
    <composite name="text">
      <type name="length" primitiveType="uint16"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="bytes">
      <type name="length" primitiveType="uint16"/>
      <type name="varData" primitiveType="uint8" length="0"/>
    </composite>
    <enum name="Side" encodingType="uint8">
      <validValue name="HOST">1</validValue>
      <validValue name="BOARD">2</validValue>
    </enum>
    <enum name="Lane" encodingType="uint8">
      <validValue name="CONTROL">0</validValue>
      <validValue name="BULK">1</validValue>
    </enum>
    <enum name="Action" encodingType="uint8">
      <validValue name="BEGIN">1</validValue>
      <validValue name="START_PHASE">2</validValue>
      <validValue name="SKIP_PHASE">3</validValue>
      <validValue name="PROCEED">4</validValue>
      <validValue name="EXCLUDE">5</validValue>
      <validValue name="INCLUDE">6</validValue>
      <validValue name="PAUSE">7</validValue>
      <validValue name="RESUME">8</validValue>
      <validValue name="FINISH">9</validValue>
      <validValue name="ABORT">10</validValue>
      <validValue name="STOP">11</validValue>
      <validValue name="CLEAR_FAULT">12</validValue>
      <validValue name="VENT">13</validValue>
      <validValue name="PUMP">14</validValue>
      <validValue name="PULSE_SHUTTER">15</validValue>
      <validValue name="CAPTURE">16</validValue>
      <validValue name="REVIEW">17</validValue>
      <validValue name="CLEAR_NAMED_FAULT" sinceVersion="1">18</validValue>
    </enum>
    <enum name="Outcome" encodingType="uint8">
      <validValue name="DONE">0</validValue>
      <validValue name="MORE">1</validValue>
      <validValue name="REFUSED">2</validValue>
      <validValue name="UNSUPPORTED">3</validValue>
    </enum>
    <enum name="Role" encodingType="uint8">
      <validValue name="FIRST">0</validValue>
      <validValue name="REVISED">1</validValue>
      <validValue name="IN_FINDINGS">2</validValue>
    </enum>
  </types>

  <!-- Frames -->

  <sbe:message name="Hello" id="1">
    <field name="protocol" id="1" type="uint16"/>
    <field name="host" id="2" type="uint32"/>
    <field name="unixMs" id="3" type="int64"/>
  </sbe:message>
  <sbe:message name="Welcome" id="2">
    <field name="protocol" id="1" type="uint16"/>
    <field name="host" id="2" type="uint32"/>
    <field name="session" id="3" type="uint32"/>
    <data name="firmware" id="4" type="word"/>
  </sbe:message>
  <sbe:message name="Heartbeat" id="3">
    <field name="session" id="1" type="uint32"/>
    <field name="sender" id="2" type="Side"/>
    <field name="controlReceived" id="3" type="uint32"/>
    <field name="bulkReceived" id="4" type="uint32"/>
    <field name="controlGap" id="5" type="uint8"/>
    <field name="bulkGap" id="6" type="uint8"/>
  </sbe:message>
  <sbe:message name="Segment" id="4">
    <field name="session" id="1" type="uint32"/>
    <field name="sender" id="2" type="Side"/>
    <field name="lane" id="3" type="Lane"/>
    <field name="position" id="4" type="uint32"/>
    <data name="data" id="5" type="bytes"/>
  </sbe:message>
  <sbe:message name="Curves" id="5">
    <field name="session" id="1" type="uint32"/>
    <field name="sample" id="2" type="int64"/>
    <field name="step" id="3" type="uint16"/>
    <field name="timeS" id="4" type="double"/>
    <field name="levelL" id="5" type="float"/>
    <group name="points" id="6">
      <field name="flowLs" id="7" type="float"/>
      <field name="volumeL" id="8" type="float"/>
      <field name="shiftMl" id="9" type="float"/>
      <field name="mouthKpa" id="10" type="float"/>
      <field name="flags" id="11" type="uint16"/>
    </group>
    <data name="columns" id="12" type="bytes" sinceVersion="1"/>
  </sbe:message>

  <!-- In the lanes, from the host -->

  <sbe:message name="Command" id="20">
    <field name="id" id="1" type="uint32"/>
    <field name="action" id="2" type="Action"/>
    <field name="number" id="3" type="int32"/>
    <group name="settings" id="4">
      <data name="key" id="5" type="word"/>
      <data name="value" id="6" type="text"/>
    </group>
    <data name="text" id="7" type="text"/>
  </sbe:message>
  <sbe:message name="Request" id="21">
    <field name="id" id="1" type="uint32"/>
    <field name="more" id="2" type="uint8"/>
    <data name="service" id="3" type="word"/>
    <data name="data" id="4" type="bytes"/>
  </sbe:message>

  <!-- In the lanes, from the board -->

  <sbe:message name="Identity" id="30">
    <field name="rateHz" id="1" type="double"/>
    <field name="calibrationAgeS" id="2" type="int64"/>
    <field name="examining" id="3" type="uint8"/>
    <data name="firmware" id="4" type="word"/>
    <data name="serial" id="5" type="text"/>
    <data name="calibration" id="6" type="word"/>
    <data name="fingerprint" id="7" type="word"/>
  </sbe:message>
  <sbe:message name="Reply" id="31">
    <field name="id" id="1" type="uint32"/>
    <field name="outcome" id="2" type="Outcome"/>
    <data name="data" id="3" type="bytes"/>
  </sbe:message>
  <sbe:message name="Piece" id="32">
    <field name="id" id="1" type="uint32"/>
    <field name="position" id="2" type="int64"/>
    <field name="size" id="3" type="uint16"/>
    <data name="packed" id="4" type="bytes"/>
  </sbe:message>
  <sbe:message name="Readings" id="33">
    <field name="id" id="1" type="uint32"/>
    <field name="sample" id="2" type="int64"/>
    <field name="step" id="3" type="uint16"/>
    <group name="points" id="4">
      <field name="flow" id="5" type="float"/>
      <field name="box" id="6" type="float"/>
      <field name="mouth" id="7" type="float"/>
      <field name="flags" id="8" type="uint16"/>
    </group>
    <data name="columns" id="9" type="bytes" sinceVersion="1"/>
  </sbe:message>

  <!-- Events -->

  <sbe:message name="Began" id="40">
    <field name="sample" id="1" type="int64"/>
    <field name="calibrationAgeS" id="2" type="int64"/>
    <field name="unixS" id="11" type="int64"/>
    <group name="settings" id="3">
      <data name="key" id="4" type="word"/>
      <data name="value" id="5" type="text"/>
    </group>
    <group name="warnings" id="6">
      <data name="text" id="7" type="text"/>
    </group>
    <data name="recording" id="8" type="word"/>
    <data name="fingerprint" id="9" type="word"/>
    <data name="calibration" id="10" type="text"/>
  </sbe:message>
  <sbe:message name="Prompt" id="41">
    <field name="timeS" id="1" type="double"/>
    <field name="good" id="2" type="int32"/>
    <field name="wanted" id="3" type="int32"/>
    <field name="tries" id="4" type="int32"/>
    <data name="state" id="5" type="word"/>
    <data name="phase" id="6" type="word"/>
    <data name="grade" id="7" type="word"/>
    <data name="cue" id="8" type="word"/>
    <data name="text" id="9" type="text"/>
  </sbe:message>
  <sbe:message name="Breath" id="42">
    <field name="role" id="1" type="Role"/>
    <field name="index" id="2" type="int32"/>
    <field name="startS" id="3" type="double"/>
    <field name="endS" id="4" type="double"/>
    <field name="set" id="5" type="int32"/>
    <field name="accepted" id="6" type="uint8"/>
    <group name="values" id="7">
      <field name="value" id="8" type="double"/>
      <data name="name" id="9" type="word"/>
    </group>
    <group name="reasons" id="10">
      <data name="code" id="11" type="word"/>
      <data name="cause" id="12" type="text"/>
      <data name="advice" id="13" type="text"/>
    </group>
    <data name="phase" id="14" type="word"/>
  </sbe:message>
  <sbe:message name="Trial" id="43">
    <field name="role" id="1" type="Role"/>
    <field name="index" id="2" type="int32"/>
    <field name="startS" id="3" type="double"/>
    <field name="endS" id="4" type="double"/>
    <group name="values" id="5">
      <field name="value" id="6" type="double"/>
      <data name="name" id="7" type="word"/>
    </group>
    <group name="reasons" id="8">
      <data name="code" id="9" type="word"/>
      <data name="cause" id="10" type="text"/>
      <data name="advice" id="11" type="text"/>
    </group>
    <data name="kind" id="12" type="word"/>
    <data name="quality" id="13" type="word"/>
  </sbe:message>
  <sbe:message name="BreathSet" id="44">
    <field name="number" id="1" type="int32"/>
    <field name="breaths" id="2" type="int32"/>
    <field name="accepted" id="3" type="int32"/>
    <field name="acceptable" id="4" type="uint8"/>
    <field name="reported" id="5" type="uint8"/>
    <group name="medians" id="6">
      <field name="value" id="7" type="double"/>
      <data name="name" id="8" type="word"/>
    </group>
  </sbe:message>
  <sbe:message name="Findings" id="45">
    <field name="complete" id="1" type="uint8"/>
    <group name="results" id="2">
      <field name="value" id="3" type="double"/>
      <field name="basis" id="4" type="int32"/>
      <data name="name" id="5" type="word"/>
      <data name="unit" id="6" type="text"/>
      <data name="grade" id="7" type="word"/>
    </group>
    <group name="missing" id="8">
      <data name="name" id="9" type="word"/>
      <data name="why" id="10" type="text"/>
    </group>
    <group name="warnings" id="11">
      <data name="text" id="12" type="text"/>
    </group>
    <group name="overRead" id="13">
      <field name="met" id="14" type="uint8"/>
      <data name="criterion" id="15" type="word"/>
    </group>
  </sbe:message>
  <sbe:message name="Exclusion" id="46">
    <field name="afterSamples" id="1" type="int64"/>
    <field name="trial" id="2" type="int32"/>
    <field name="excluded" id="3" type="uint8"/>
    <data name="reason" id="4" type="text"/>
  </sbe:message>
  <sbe:message name="Fault" id="47">
    <field name="latched" id="1" type="uint8"/>
    <field name="occurrence" id="5" type="int32" sinceVersion="1"/>
    <data name="code" id="2" type="word"/>
    <data name="cause" id="3" type="text"/>
    <data name="remedy" id="4" type="text"/>
  </sbe:message>
  <sbe:message name="Warning" id="48">
    <data name="code" id="1" type="word"/>
    <data name="text" id="2" type="text"/>
  </sbe:message>
  <sbe:message name="Ended" id="49">
    <field name="aborted" id="1" type="uint8"/>
    <field name="samples" id="2" type="int64"/>
    <field name="gaps" id="3" type="int64"/>
    <field name="overruns" id="4" type="int64"/>
  </sbe:message>
  <sbe:message name="CaughtUp" id="50"/>
  <sbe:message name="Budgets" id="51">
    <group name="sources" id="1">
      <data name="code" id="2" type="word"/>
    </group>
    <group name="results" id="3">
      <group name="shares" id="4">
        <field name="source" id="5" type="uint8"/>
        <field name="share" id="6" type="float"/>
      </group>
      <data name="name" id="7" type="word"/>
    </group>
  </sbe:message>

  <sbe:message name="WashoutBreath" id="60">
    <field name="number" id="1" type="int32"/>
    <field name="expiredL" id="2" type="double"/>
    <field name="turnover" id="3" type="double"/>
    <field name="endTidalPercent" id="4" type="double"/>
    <field name="remaining" id="5" type="double"/>
    <field name="normalisedSlope" id="6" type="double"/>
  </sbe:message>
</sbe:messageSchema>
