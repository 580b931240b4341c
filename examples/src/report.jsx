export function Report({ console, rate, years }) {
	// This console is a prop, so it stays.
	console.log("rendering")
	return <p>Growth: {Math.pow(1 + rate, years).toFixed(2)}</p>
}
