package org.fcsgateway.server.soap;

/** The versions of SOAP, and the names in which they differ. */
enum SoapVersion {
  V1_1("http://schemas.xmlsoap.org/soap/envelope/", "text/xml", "actor", "Client"),
  V1_2("http://www.w3.org/2003/05/soap-envelope", "application/soap+xml", "role", "Sender");

  final String namespace;
  final String type;

  /** The attribute that says whom a header is for. */
  final String addressee;

  /** The code of a fault that the request has caused. */
  final String sender;

  SoapVersion(String namespace, String type, String addressee, String sender) {
    this.namespace = namespace;
    this.type = type;
    this.addressee = addressee;
    this.sender = sender;
  }
}
