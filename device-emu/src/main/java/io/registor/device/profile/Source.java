package io.registor.device.profile;

/** Where a profile's value comes from. */
enum Source {
  OURS("our choice"),
  CALIBRATED("calibrated on Table 5 of the Registor paper"),
  PAPER("the Registor paper, section 4"),
  PAPER_INTRODUCTION("the Registor paper, section 1: 32 channels of 16 bits at 667 MT/s"),
  PAPER_SETUP("the Registor paper, sections 3 and 5"),
  PAPER_RESULTS("the Registor paper, section 6"),
  PAPER_UNSTATED("our choice; the Registor paper gives none"),
  WANG("Wang and Prasanna, sections 5.1 to 5.3"),
  POLIG("Polig, Atasu and Hagleitner, section 5.2"),
  POLIG_CALIBRATED("calibrated on the throughputs of Polig, Atasu and Hagleitner"),
  HAWK("the HAWK paper, section IV-C"),
  WOODS("Woods, Teubner and Alonso, sections 6.3 and 6.4"),
  NVMEVIRT("NVMeVirt's ssd_config.h, Samsung 970 Pro"),
  NVMEVIRT_READS("NVMeVirt's ssd_config.h, Samsung 970 Pro: pages take 30 or 42 us"),
  NVMEVIRT_BUFFER("NVMeVirt's ssd_config.h, Samsung 970 Pro: two pages for each die"),
  MQSIM("MQSim's ssdconfig.xml"),
  MQSIM_ABSENT("MQSim's ssdconfig.xml has no such cost"),
  PLUGIN("the plug-in's default"),
  USER("set by the user");

  final String text;

  Source(String text) {
    this.text = text;
  }
}
