"""The ladder machine with no controller: one crank feeds B, works two cams and moves the switches on."""
