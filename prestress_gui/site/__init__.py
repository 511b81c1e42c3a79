"""What the shop and the site need: shop figures, the stressing record, and the friction that readings show."""
