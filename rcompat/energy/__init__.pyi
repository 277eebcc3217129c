from ._energy_hclust import energy_hclust as energy_hclust
