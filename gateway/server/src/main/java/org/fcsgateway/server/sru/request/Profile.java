package org.fcsgateway.server.sru.request;

import java.util.List;

/** The generations of FCS. Each has an address of its own, since they differ in their defaults. */
public enum Profile {
  CORE_2("/fcs", "FCS Core 2.2", Version.V2_0, 2),
  CORE_1("/fcs/1.0", "FCS Core 1.0", Version.V1_2, 1),
  LEGACY("/fcs/legacy", "Legacy FCS", Version.V1_2, 0);

  public final String path;
  public final String title;

  /** The default version of SRU, and the highest. */
  final Version version;

  public final int descriptionVersion;

  Profile(String path, String title, Version version, int descriptionVersion) {
    this.path = path;
    this.title = title;
    this.version = version;
    this.descriptionVersion = descriptionVersion;
  }

  /** Without an Endpoint Description, resources are listed by scan. */
  public boolean hasDescription() {
    return descriptionVersion > 0;
  }

  /** The default schema, and then any other. */
  public List<RecordSchema> schemas() {
    return hasDescription()
        ? List.of(RecordSchema.CURRENT)
        : List.of(RecordSchema.LEGACY, RecordSchema.CURRENT);
  }
}
