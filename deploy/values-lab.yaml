# A lab with three devices at two addresses, and two replicas of everything else.
config:
  usim: { k: '30313233343536373839616263646566', op: '66656463626139383736353433323130' }

sites:
  # The devices reach a node directly.
  - name: east
    exposure: hostNetwork
    address: 192.0.2.10
    nodeSelector: { kubernetes.io/hostname: node-1 }
    benches:
      - name: handset
      - name: dispatcher
        parameters: { px_MCPTT_ID_User_A: 'sip:dispatcher@example.org' }
  # The device reaches a load balancer that carries TCP and UDP.
  - name: west
    exposure: loadBalancer
    address: 198.51.100.20
    benches:
      - name: vehicle

defaults:
  replicas: 2

networkPolicy:
  nodeCidrs: [192.0.2.10/32]
  devices:
    - ipBlock: { cidr: 198.51.100.0/24 }
  monitoring:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }
