apiVersion: v2
name: mcx-testbed
description: A shared conformance test bed for 3GPP Mission Critical (MCPTT) clients, after TS 37.579
type: application
version: 0.1.0
appVersion: 0.1.0
# One Service for TCP and UDP is stable from this release on.
kubeVersion: '>=1.26.0-0'
