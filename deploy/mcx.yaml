# For compose.yaml. As it is, all listens on loopback and runs the reference UE. `mcx init` writes one for a device.
version: 1
