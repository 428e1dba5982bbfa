package org.fcsgateway.server.sru;

/** The generations of FCS. Each has an address of its own, since they differ in their defaults. */
public enum Profile {
  CORE_2("/fcs", "FCS Core 2.2", Version.V2_0, 2),
  CORE_1("/fcs/1.0", "FCS Core 1.0", Version.V1_2, 1);

  public final String path;
  public final String title;

  /** The default version of SRU, and the highest. */
  final Version version;

  final int descriptionVersion;

  Profile(String path, String title, Version version, int descriptionVersion) {
    this.path = path;
    this.title = title;
    this.version = version;
    this.descriptionVersion = descriptionVersion;
  }
}
