layers: [{type: text, text: "Noël 🎄 雪"}]
